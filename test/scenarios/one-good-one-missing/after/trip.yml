from: quay
via: ford
to: farm
