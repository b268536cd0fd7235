"""The library's classes, found from its files so that new ones are tested without being listed."""

from heliostore.fmi.export.catalogue import Catalogue, short_name

CATALOGUE = Catalogue()
CLASSES = {short_name(found.name): found for found in CATALOGUE.classes()}
EXAMPLES = [short_name(found.name) for found in CATALOGUE.examples()]
FMUS = [short_name(found.name) for found in CATALOGUE.fmus()]
