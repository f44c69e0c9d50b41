"""What `deriving` needs: an institution's constants, a project's list, and the reproduction's own fields."""
