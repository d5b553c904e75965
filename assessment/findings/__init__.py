"""What an assessment finds and stores: checks, cases, levels and conditions. Data alone."""
