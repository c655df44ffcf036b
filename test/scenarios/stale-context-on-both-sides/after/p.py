def charge(order):
    audit(order.customer)
    gateway.submit(order.total, currency=order.currency, retries=5)
    return receipt(order)
