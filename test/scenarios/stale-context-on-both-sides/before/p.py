def charge(order):
    audit(order.customer)
    gateway.submit(order.total, currency=order.currency, retries=3)
    return receipt(order)
