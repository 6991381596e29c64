package ptypes.benchmarks.store.contender;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import ptypes.api.Structure;

/** A structure of 100 bytes. */
public interface Agent extends Structure {
  int age();

  void age(int age);

  long id();

  void id(long id);

  long born();

  void born(long born);

  long hired();

  void hired(long hired);

  long lastSeen();

  void lastSeen(long lastSeen);

  long salary();

  void salary(long salary);

  long expenses();

  void expenses(long expenses);

  long missions();

  void missions(long missions);

  long station();

  void station(long station);

  long clearance();

  void clearance(long clearance);

  long passport();

  void passport(long passport);

  long phone();

  void phone(long phone);

  long cipher();

  void cipher(long cipher);

  /** Sets every field from the bytes that the peers store. */
  default void fill(byte[] bytes) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    age(fields.getInt());
    id(fields.getLong());
    born(fields.getLong());
    hired(fields.getLong());
    lastSeen(fields.getLong());
    salary(fields.getLong());
    expenses(fields.getLong());
    missions(fields.getLong());
    station(fields.getLong());
    clearance(fields.getLong());
    passport(fields.getLong());
    phone(fields.getLong());
    cipher(fields.getLong());
  }
}
