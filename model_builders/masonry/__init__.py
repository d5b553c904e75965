"""A masonry building resolved into piers, with their loads."""
