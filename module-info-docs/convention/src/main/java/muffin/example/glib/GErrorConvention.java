package muffin.example.glib;

import java.lang.invoke.MethodHandles;
import java.util.OptionalInt;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.Usage;
import muffin.api.annotation.C;
import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;

/** Gives {@link ThrowsGError} its meaning. */
public final class GErrorConvention implements Convention {
  @C("GError")
  private record GError(@C("uint32_t") int domain, int code, String message) {}

  public GErrorConvention() {}

  @Override
  public void apply(FunctionRequest request) {
    if (request.take(ThrowsGError.class).isPresent()) {
      CType<GError> error =
          CTypes.byRef(GError.class, request.resolve(GError.class, MethodHandles.lookup()))
              .withUsage(Usage.PLAIN.freedWith("g_error_free"));
      CallBuilder call = request.call();
      call.after(call.out(error, OptionalInt.empty()), GErrorConvention::raise);
    }
  }

  private static void raise(GError error) {
    if (error != null) {
      throw new GLibException(error.domain(), error.code(), error.message());
    }
  }
}
