package muffin.tests.unwinding;

import java.lang.foreign.MemorySegment;
import muffin.api.TailCall;
import muffin.api.annotation.Kept;
import muffin.core.Library;
import muffin.core.Session;

/** A Lua interpreter with one function from Java, {@code refuse(n)}, which raises an error. */
final class Scripts implements AutoCloseable {
  interface Function {
    int call(MemorySegment state) throws TailCall;
  }

  interface Lua {
    MemorySegment luaL_newstate();

    void luaL_openlibs(MemorySegment state);

    void lua_close(MemorySegment state);

    void lua_pushcclosure(MemorySegment state, @Kept Function function, int upvalues);

    void lua_setglobal(MemorySegment state, String name);

    MemorySegment lua_pushstring(MemorySegment state, String text);

    long lua_tointegerx(MemorySegment state, int index, MemorySegment isNumber);

    String lua_tolstring(MemorySegment state, int index, MemorySegment length);

    void lua_settop(MemorySegment state, int index);

    int luaL_loadstring(MemorySegment state, String source);

    int lua_pcallk(
        MemorySegment state,
        int arguments,
        int results,
        int handler,
        long context,
        MemorySegment k);
  }

  private final Library library = Library.load("lua5.4");
  private final Lua lua = library.bind(Lua.class);
  private final MemorySegment raise = library.symbol("lua_error");
  private final Session session = Session.confined();
  private final MemorySegment state = session.own(lua.luaL_newstate(), lua::lua_close);
  private long finallyBlocks;

  Scripts() {
    lua.luaL_openlibs(state);
    lua.lua_pushcclosure(state, session.retain(Function.class, this::refuse), 0);
    lua.lua_setglobal(state, "refuse");
  }

  /** Returns the text of the script's result. */
  String run(String script) {
    boolean failed =
        lua.luaL_loadstring(state, script) != 0 || lua.lua_pcallk(state, 0, 1, 0, 0, null) != 0;
    String text = lua.lua_tolstring(state, -1, null);
    lua.lua_settop(state, 0);
    if (failed) {
      throw new IllegalStateException(text);
    }
    return text;
  }

  long finallyBlocks() {
    return finallyBlocks;
  }

  private int refuse(MemorySegment thread) throws TailCall {
    try {
      lua.lua_pushstring(thread, "no " + lua.lua_tointegerx(thread, 1, null));
      throw new TailCall(raise, thread.address());
    } finally {
      finallyBlocks++;
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
