package ptypes.api.codec;

import ptypes.api.spi.Copier;

/** A copier that also moves what values share. */
public interface Mover extends Copier {
  /** Returns the new address of a structure or a container, whose header is there already. */
  long object(long address);
}
