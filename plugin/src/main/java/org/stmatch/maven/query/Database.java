package org.stmatch.maven.query;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;

/** DuckDB in memory, with a fixed time zone and no way to download an extension unasked. */
final class Database implements AutoCloseable {
    private final Connection connection;

    Database(String zone, String scratch) throws SQLException {
        Properties options = new Properties();
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("temp_directory", scratch);
        connection = ServiceLoader.load(Driver.class, ClassLoader.getSystemClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new SQLException("the driver's jar holds no driver; delete it from the local repository"))
                .connect("jdbc:duckdb:", options);
        execute("SET TimeZone = " + SqlScript.literal(zone));
        execute("SET lock_configuration = true");
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Returns the rows of a query as text, with an empty one for NULL. */
    List<List<String>> rows(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            List<List<String>> rows = new ArrayList<>();
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(Objects.requireNonNullElse(result.getString(column), ""));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    /** Returns the type of each column of a table, in their order. */
    Map<String, String> columnsOf(String table) throws SQLException {
        Map<String, String> types = new LinkedHashMap<>();
        rows("DESCRIBE FROM " + table).forEach(row -> types.put(row.get(0), row.get(1)));
        return types;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
