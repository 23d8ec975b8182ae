"""Tables as users save and type them."""
