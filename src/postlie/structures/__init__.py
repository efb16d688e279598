"""What all algebras share, whatever their operations: the abstract class and morphisms."""
