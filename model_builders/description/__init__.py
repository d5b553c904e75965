"""What the user says of a building: its schema, its consistency, and the places that its entries name."""
