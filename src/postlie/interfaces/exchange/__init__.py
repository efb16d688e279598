"""Values from and to the forms that other programs use."""
