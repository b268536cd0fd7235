from heliostore.cli.options import print_json


def command() -> None:
    """Print a JSON Schema of scenario files, for an editor to complete and check their keys."""
    from heliostore.simulation.scenario.schema import json_schema

    print_json(json_schema())
