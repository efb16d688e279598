"""Operations and identities as data, and what follows from them. This package knows no algebra."""
