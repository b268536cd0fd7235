"""The one reader of tables, whatever they hold."""
