package muffin.example.glib.tests;

import muffin.api.Handle;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.example.glib.ThrowsGError;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;

/** A few functions of glib.h that can fail. */
interface GLib {
  @C("GKeyFile")
  interface KeyFile extends Handle {}

  @FreeWith("g_key_file_unref")
  KeyFile g_key_file_new();

  @ThrowsGError
  @C("int")
  boolean g_key_file_load_from_data(KeyFile file, @Sized String data, @C("unsigned") int flags);

  @ThrowsGError
  @FreeWith("g_free")
  String g_key_file_get_string(KeyFile file, String group, String key);

  @ThrowsGError
  @CheckedBy("succeeded")
  @OutResult(1)
  @FreeWith("g_free")
  String g_file_get_contents(String name, Ref<@C("size_t") Long> length);

  String g_quark_to_string(@C("uint32_t") int quark);

  static void succeeded(@C("int") boolean result) {
    if (!result) {
      throw new AssertionError("it failed, and set no GError");
    }
  }
}
