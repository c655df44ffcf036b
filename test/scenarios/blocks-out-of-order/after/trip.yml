from: pier
via: mill
to: barn
