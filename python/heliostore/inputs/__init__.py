"""Users' files, read with care: tables, weather and loads, and the timeline that lines them up."""
