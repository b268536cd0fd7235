"""What a report can tell beyond the flows and costs that every system has."""
