"""Grid tariffs: from a scenario's keys or a file to prices in every interval, and from flows to bills."""
