/**
 * What a plug-in needs to add stored types. The collections that ship with ptypes use nothing else,
 * except for {@code Table}.
 *
 * <p>A {@link ptypes.api.spi.TypeProvider} offers {@linkplain ptypes.api.spi.ValueType values},
 * which only turn themselves into bytes, and {@linkplain ptypes.api.spi.ContainerType containers},
 * which lay themselves out in {@link ptypes.api.spi.Memory}. Either gets transactions, snapshots
 * and checksums from the store.
 *
 * <p>Providers, types, formats and codecs are shared by all threads and keep no state of their own.
 * A {@code Memory} and a {@code Container} belong to one transaction. The store alone implements
 * {@code Memory}, {@code Codec}, {@code OrderField}, {@code Tracer} and {@code Copier}, and may add
 * methods to them.
 */
package ptypes.api.spi;
