"""The free Lie, pre-Lie and post-Lie algebras, on Lyndon words, trees and forests."""
