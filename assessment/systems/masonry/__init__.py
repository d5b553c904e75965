"""The assessment of unreinforced masonry, by the shear in its piers."""
