package org.stmatch.maven.fork;

import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.stmatch.market.MarketModel;
import org.stmatch.market.internal.DirectedPool;

/** Java serialization, with stand-ins for what it cannot write: records, optionals, collection views and markets. */
final class Codec {
    private static final ObjectInputFilter OURS_ONLY =
            ObjectInputFilter.Config.createFilter("java.base/*;org.stmatch.**;!*");

    private Codec() {}

    static void write(Object value, OutputStream bytes) throws IOException {
        ObjectOutputStream objects = new Replacing(bytes);
        objects.writeObject(value);
        objects.flush();
    }

    @SuppressWarnings("BanSerializableRead") // Both ends are ours, and the filter admits nothing else.
    static Object read(InputStream bytes) throws IOException {
        ObjectInputStream objects = new ObjectInputStream(bytes);
        objects.setObjectInputFilter(OURS_ONLY);
        try {
            return objects.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    private static InvalidObjectException invalid(Class<?> type, ReflectiveOperationException cause) {
        InvalidObjectException invalid = new InvalidObjectException("cannot copy a " + type.getName());
        invalid.initCause(cause);
        return invalid;
    }

    private static final class Replacing extends ObjectOutputStream {
        Replacing(OutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) throws IOException {
            if (value instanceof Serializable) {
                return value;
            } else if (value instanceof Record record) {
                return RecordForm.of(record);
            } else if (value instanceof Optional<?> optional) {
                return new OptionalForm(optional.orElse(null));
            } else if (value instanceof OptionalDouble optional) {
                return new OptionalDoubleForm(optional.isPresent(), optional.orElse(0));
            } else if (value instanceof List<?> view) {
                return new ArrayList<>(view);
            } else if (value instanceof DirectedPool directed) {
                return new PoolForm(directed.pool().source());
            } else if (value instanceof MarketModel market) {
                // Of a replay these are the rates alone. Its log travels in a Scenario.
                return MarketForm.of(market);
            }
            return value;
        }
    }

    private record RecordForm(Class<?> type, List<@Nullable Object> values) implements Serializable {
        static RecordForm of(Record record) throws ObjectStreamException {
            List<@Nullable Object> values = new ArrayList<>();
            try {
                for (RecordComponent component : record.getClass().getRecordComponents()) {
                    Method accessor = component.getAccessor();
                    accessor.setAccessible(true);
                    values.add(accessor.invoke(record));
                }
            } catch (ReflectiveOperationException e) {
                throw invalid(record.getClass(), e);
            }
            return new RecordForm(record.getClass(), values);
        }

        private Object readResolve() throws ObjectStreamException {
            try {
                Constructor<?> canonical = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
                canonical.setAccessible(true);
                return canonical.newInstance(values.toArray());
            } catch (ReflectiveOperationException e) {
                throw invalid(type, e);
            }
        }
    }

    private record PoolForm(MarketModel source) implements Serializable {
        private Object readResolve() {
            return DirectedPool.of(source).orElseThrow();
        }
    }

    private record OptionalForm(@Nullable Object value) implements Serializable {
        private Object readResolve() {
            return Optional.ofNullable(value);
        }
    }

    private record OptionalDoubleForm(boolean present, double value) implements Serializable {
        private Object readResolve() {
            return present ? OptionalDouble.of(value) : OptionalDouble.empty();
        }
    }
}
