"""The generated suite: small projects that between them cover a release."""
