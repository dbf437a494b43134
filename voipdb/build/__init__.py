"""From data/ to SQLite. Import the modules one by one: most of them load pandas."""
