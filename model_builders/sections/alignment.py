"""When something that lies at an angle in plan counts as working along an axis."""

ALONG = 0.38  # the least cosine, that of 67.5°, at which a beam, a wall or an infill does
