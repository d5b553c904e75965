"""What the user says of a building: its schema, its readers, and the places that its entries name."""
