"""Private. The published closed forms, as plain functions, and calculators made of them."""
