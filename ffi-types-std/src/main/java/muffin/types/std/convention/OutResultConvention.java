package muffin.types.std.convention;

import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;
import muffin.api.spi.TypeRequest;
import muffin.types.std.OutResult;

/** {@link OutResult}: the Java result, through a pointer. */
public final class OutResultConvention implements Convention {
  public OutResultConvention() {}

  @Override
  public void apply(FunctionRequest request) {
    OutResult out = request.take(OutResult.class).orElse(null);
    if (out == null) {
      return;
    }
    TypeRequest value = request.result(TypeRequest.Place.MEMORY);
    if (value.rawType() == void.class) {
      throw new IllegalArgumentException(
          "@OutResult gives the Java result, but the method is void. Declare the type that C writes.");
    }
    request.call().returns(request.call().out(value.resolve(), Positions.of(out.value())));
  }
}
