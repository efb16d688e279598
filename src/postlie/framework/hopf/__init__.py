"""The enveloping algebra U(g), the extension of ▷ to it, the product ∗ and the isomorphism."""
