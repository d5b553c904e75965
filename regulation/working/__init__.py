"""The steps of the working that the codes share. Each code puts its own together from these."""
