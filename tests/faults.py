def excuse(a, b):
    return None
