package muffin.core.loading;

import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Image;

/** The symbols of one library and then of another, both loaded for good. */
final class JoinedSymbols extends SymbolTable {
  private final SymbolTable first;
  private final SymbolTable second;

  JoinedSymbols(SymbolTable first, SymbolTable second) {
    this.first = first;
    this.second = second;
  }

  @Override
  long resolve(String symbol) {
    long address = first.find(symbol);
    return address != 0 ? address : second.find(symbol);
  }

  @Override
  long resolveAsOwnCode(String symbol) {
    long address = first.findAsOwnCode(symbol);
    return address != 0 ? address : second.findAsOwnCode(symbol);
  }

  @Override
  List<Image> ownImages() {
    List<Image> images = new ArrayList<>(first.ownImages());
    images.addAll(second.ownImages());
    return images;
  }

  @Override
  void requireLoaded() {}
}
