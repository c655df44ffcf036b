from: quay
via: mill
to: farm
