"""A module for each kind of system. Its `page` asks the question that fits the system, and answers it."""
