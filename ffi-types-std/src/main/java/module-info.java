/** The standard types: scalars, text, structs, unions, enums, arrays, pointers and callbacks. */
@org.jspecify.annotations.NullMarked
module muffin.types.std {
  requires transitive muffin.api;
  requires static org.jspecify;

  exports muffin.types.std;

  provides muffin.api.spi.TypeProvider with
      muffin.types.std.provider.NeverNullProvider,
      muffin.types.std.provider.ByRefProvider,
      muffin.types.std.provider.ByteOrderProvider,
      muffin.types.std.provider.ScalarProvider,
      muffin.types.std.provider.StringProvider,
      muffin.types.std.provider.SegmentProvider,
      muffin.types.std.provider.StructProvider,
      muffin.types.std.provider.ArrayProvider,
      muffin.types.std.provider.PtrProvider,
      muffin.types.std.provider.RefProvider,
      muffin.types.std.provider.EnumProvider,
      muffin.types.std.provider.FlagsProvider,
      muffin.types.std.provider.OpaqueProvider,
      muffin.types.std.provider.UnionProvider,
      muffin.types.std.provider.TaggedProvider,
      muffin.types.std.provider.RawProvider,
      muffin.types.std.provider.ComplexProvider,
      muffin.types.std.provider.Int128Provider,
      muffin.types.std.provider.HandleProvider,
      muffin.types.std.provider.BufferProvider,
      muffin.types.std.provider.OptionalProvider,
      muffin.types.std.provider.ViewProvider,
      muffin.types.std.provider.CallbackProvider;
  provides muffin.api.spi.Convention with
      muffin.types.std.convention.SizedConvention,
      muffin.types.std.convention.OutResultConvention,
      muffin.types.std.convention.CheckedByConvention;
}
