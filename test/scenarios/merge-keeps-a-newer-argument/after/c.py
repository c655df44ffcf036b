def gross_total(cart, tax_rate, coupon=None):
    amount = sum(item.price for item in cart)
    return round(amount * (1 + tax_rate), 2)
