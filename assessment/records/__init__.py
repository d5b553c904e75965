"""Ground motions: reading, spectra, selection and scaling, and the modal single-degree system."""
