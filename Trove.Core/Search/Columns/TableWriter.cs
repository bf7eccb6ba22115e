using System.Text;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Units;

namespace Trove.Core.Search.Columns;

/// <summary>Reads one schema's items into columns, and then the items that each change touches. One thread uses it at a time.</summary>
internal sealed class TableWriter
{
    // Up to this many changed or outdated rows never cause a fresh start, however small the table.
    private const int Slack = 4_096;

    private readonly Schema schema;
    private readonly CurrencyRates rates;
    private readonly byte[][] keys;
    private readonly ColumnWriter[] fields;
    private readonly HashSet<string> loadedTexts = [];
    private readonly RowIds ids = new();
    private readonly NameWriter names = new();
    private readonly ValueWriter tags = ValueWriter.OfTags();
    private readonly ValueWriter places = ValueWriter.OfTags();
    private readonly PresenceWriter images = new();
    private readonly PresenceWriter misfits = new();
    private readonly StampWriter created = new();
    private readonly StampWriter updated = new();
    private int rows;
    private int capacity;

    /// <summary>A table of one item that need not be stored, with its free text loaded.</summary>
    public TableWriter(Item item, CurrencyRates rates)
    {
        (schema, this.rates, keys) = (item.Schema, rates, KeysOf(item.Schema));
        loadedTexts.UnionWith(schema.Fields.Where(field => field.IndexKind == IndexKind.Text).Select(field => field.Id));
        fields = [.. from field in schema.Fields
                     select loadedTexts.Contains(field.Id) ? ValueWriter.Of(field, rates) : ColumnWriter.For(field, rates)];
        Append(new StoredItem
        {
            Name = Encoding.UTF8.GetBytes(item.Name),
            Data = Encoding.UTF8.GetBytes(ItemData.Write(item)),
            Tags = item.Tags.Count == 0 ? [] : JsonSerializer.SerializeToUtf8Bytes(item.Tags),
            HasImages = item.Images.Count > 0,
            Inside = item.Inside is { } inside ? JsonSerializer.SerializeToUtf8Bytes(new[] { inside }) : [],
            CreatedAt = item.CreatedAt,
            UpdatedAt = item.UpdatedAt,
        });
        Table = Describe(WithNewRows(new RowSet(0)), 0, "");
    }

    public TableWriter(Session db, Schema schema, long newest)
    {
        (this.schema, rates, keys) = (schema, db.Settings.Rates, KeysOf(schema));
        fields = [.. schema.Fields.Select(field => ColumnWriter.For(field, rates))];
        var count = (int)db.Items.Count(schema.Id);
        Reserve(count + (count / 64) + 1);
        db.Scanner.Scan(schema.Id, 0, long.MaxValue, Append);
        Table = Describe(WithNewRows(new RowSet(0)), newest, LayoutOf(schema, rates));
    }

    public Table Table { get; private set; }

    /// <summary>
    /// Text that stays the same for as long as stored values keep their meaning: a field's name and options do not matter.
    /// </summary>
    public static string LayoutOf(Schema schema, CurrencyRates rates)
    {
        var fields = schema.Fields.Select(field => $"{field.Id} {field.Type} {field.IndexKind} {field.IsList} {field.DefaultUnit}");
        var money = schema.Fields.Any(field => field.DefaultUnit?.Category.IsMoney == true);
        return string.Join('\n', fields.Order(StringComparer.Ordinal)) + (money ? string.Join(' ', rates.PerDollar) : "");
    }

    /// <summary>Follows the log up to a change. False, with nothing done, when reading all the items again is the better way.</summary>
    public bool CatchUp(Session db, long newest)
    {
        var count = Table.Live.Count;
        if (rows - count > count + Slack || db.Scanner.Touched(Table.Until, newest, (count / 2) + Slack) is not { } runs)
        {
            return false;
        }

        RowSet? live = null;
        foreach (var (first, last) in runs)
        {
            for (var id = Math.Max(first, ids.First); id <= Math.Min(last, ids.Last); id++)
            {
                if (Table.RowOf(id) is >= 0 and var row)
                {
                    (live ??= Table.Live.Grown(Table.Live.Rows)).Remove(row);
                }
            }

            db.Scanner.Scan(schema.Id, first, last, Append);
        }

        Table = live is null && rows == Table.Live.Rows
            ? Table with { Until = newest }
            : Table with { Live = WithNewRows(live ?? Table.Live), Since = newest, Until = newest };
        return true;
    }

    /// <summary>Reads a field of free text for the rows of a table, which the session must show.</summary>
    public static ColumnWriter ReadTexts(Session db, Table table, long schemaId, Field field)
    {
        var writer = ValueWriter.Of(field, db.Settings.Rates);
        var key = Encoding.UTF8.GetBytes(field.Id);
        writer.Column.Reserve(table.Live.Rows);
        db.Scanner.Scan(schemaId, 0, long.MaxValue, (in item) =>
        {
            var reader = new Utf8JsonReader(item.Data);
            reader.Read();
            while (NextValue(ref reader, item.Data, out var name, out var value))
            {
                if (name.SequenceEqual(key) && table.RowOf(item.Id) is >= 0 and var row)
                {
                    writer.Write(row, value);
                }
            }
        });
        return writer;
    }

    /// <summary>Keeps up from now on a column that was read for the newest table.</summary>
    public void Adopt(string fieldId, ColumnWriter texts)
    {
        texts.Column.Reserve(capacity);
        fields[schema.Fields.Index().First(field => field.Item.Id == fieldId).Index] = texts;
        loadedTexts.Add(fieldId);
        Table = Describe(Table.Live, Table.Since, Table.Layout) with { Until = Table.Until };
    }

    private static byte[][] KeysOf(Schema schema) => [.. schema.Fields.Select(field => Encoding.UTF8.GetBytes(field.Id))];

    // Field ids are plain ASCII, so a name needs no unescaping.
    private static bool NextValue(
        scoped ref Utf8JsonReader reader, ReadOnlySpan<byte> data, out ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        name = value = default;
        if (!reader.Read() || reader.TokenType != JsonTokenType.PropertyName)
        {
            return false;
        }

        name = data.Slice((int)reader.TokenStartIndex + 1, reader.ValueSpan.Length);
        reader.Read();
        var start = (int)reader.TokenStartIndex;
        reader.Skip();
        value = data[start..(int)reader.BytesConsumed];
        return true;
    }

    private RowSet WithNewRows(RowSet earlier)
    {
        var live = earlier.Grown(rows);
        for (var row = earlier.Rows; row < rows; row++)
        {
            live.Add(row);
        }

        Array.ForEach<ColumnWriter>([.. fields, tags], writer => writer.Column.KeepCensus(rows));
        return live;
    }

    private Table Describe(RowSet live, long change, string layout) => new()
    {
        Since = change,
        Until = change,
        Layout = layout,
        Live = live,
        Rows = ids,
        Fields = schema.Fields.Zip(fields).ToDictionary(pair => pair.First.Id, pair => pair.Second.Column),
        LoadedTexts = loadedTexts.ToHashSet(),
        Names = names.Column,
        Tags = tags.Column,
        Places = places.Column,
        Images = images.Column,
        Misfits = misfits.Column,
        Created = created.Column,
        Updated = updated.Column,
    };

    private void Reserve(int count)
    {
        capacity = count;
        ids.Reserve(count);
        names.Column.ReserveEntries(count + 1);
        foreach (var writer in (ColumnWriter[])[.. fields, names, tags, places, images, misfits, created, updated])
        {
            writer.Column.Reserve(count);
        }
    }

    private void Append(in StoredItem item)
    {
        if (rows == capacity)
        {
            Reserve(rows + (rows / 2) + 4);
        }

        var (row, next) = (rows++, 0);
        ids.Add(item.Id);
        names.Write(row, item.Name);
        tags.Write(row, item.Tags);
        places.Write(row, item.Inside);
        images.Write(row, item.HasImages);
        created.Write(row, item.CreatedAt);
        updated.Write(row, item.UpdatedAt);
        var reader = new Utf8JsonReader(item.Data);
        reader.Read();
        while (NextValue(ref reader, item.Data, out var name, out var value))
        {
            var isMisfit = name[0] == ItemData.MisfitMark;
            if (IndexOf(isMisfit ? name[1..] : name, next) is >= 0 and var index)
            {
                (isMisfit ? misfits : fields[index]).Write(row, value);
                next = index + 1;
            }
        }
    }

    // Values are stored in the order of the fields, so the one after the last is nearly always the one.
    private int IndexOf(ReadOnlySpan<byte> key, int expected)
    {
        for (var tried = 0; tried < keys.Length; tried++, expected++)
        {
            expected = expected < keys.Length ? expected : 0;
            if (key.SequenceEqual(keys[expected]))
            {
                return expected;
            }
        }

        return -1;
    }
}
