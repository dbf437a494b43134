"""The terms and levels of one configuration, and their fits to measured ones."""
