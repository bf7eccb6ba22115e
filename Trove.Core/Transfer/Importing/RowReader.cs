using System.Text.Json;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Reads a table's rows as items of a schema, by its plan. It needs no database.</summary>
internal sealed class RowReader
{
    private const int Absent = int.MaxValue;

    private readonly Schema schema;
    private readonly Notes notes;
    private readonly bool isExport;
    private readonly bool isSparse;
    private readonly Coverage coverage;
    private readonly (int Index, CellReader Reader)[] fields;
    private readonly (Field Field, FieldValue Value)[] defaults;
    private readonly int[] tags;
    private readonly (int Path, int Cells) place;
    private readonly (int Name, int Id, int Uuid, int Version, int CreatedAt, int UpdatedAt) at;

    public RowReader(IReadOnlyList<PlannedColumn> columns, Schema schema, Table table, Notes notes)
    {
        (this.schema, this.notes, isExport, isSparse) = (schema, notes, table.IsExport, table.HasSparseRows);
        fields = [.. from column in columns
                     let field = schema.Definition.Named(column.FieldName ?? "")
                     where field is not (null or ComputedField)
                     select (column.Index, new CellReader(field, column.Style, notes)
                     {
                         IsExact = column.IsExported,
                         HasJsonLists = column.Profile.HasJsonLists && column.IsNewField,
                         BareUnit = column.BareUnit,
                         ReadsDayNumbers = field is MomentField && column.Choice is { Type: not null } or { Field: not null },
                     })];
        tags = [.. columns.Where(column => column.Role == ColumnRole.Tags).Select(column => column.Index)];

        int Of(ColumnRole role) => columns.FirstOrDefault(column => column.Role == role)?.Index ?? Absent;
        place = (Of(ColumnRole.Place), Of(ColumnRole.Cells));
        var name = columns.FirstOrDefault(column => column.NamesItems);
        at = (name?.Index ?? Absent, Of(ColumnRole.Id), Of(ColumnRole.Uuid),
            Of(ColumnRole.Version), Of(ColumnRole.CreatedAt), Of(ColumnRole.UpdatedAt));

        // A column that only stands in for a name gives one to new items, and renames none.
        var isName = name is not null && (name.Role == ColumnRole.Name || Headers.NameRank(name.Label) is not null);
        coverage = new Coverage(isName, tags is not [], [.. fields.Select(column => column.Reader.Field)]);
        defaults = isExport
            ? []
            : [.. schema.Fields.Except(coverage.Fields).Select(field => (field, field.Default)).Where(pair => !pair.Default.IsNone)];
    }

    public Draft Read(Row row)
    {
        var values = new Dictionary<string, FieldValue>(schema.Fields.Count);
        foreach (var (index, reader) in fields)
        {
            if (reader.Read(row.Line, row[index]) is { IsNone: false } value)
            {
                values[reader.Field.Id] = value;
            }
        }

        foreach (var (field, value) in defaults)
        {
            values[field.Id] = value;
        }

        var version = int.TryParse(row[at.Version].Text, out var number) && number > 0 ? number : (long?)null;
        var name = row[at.Name] is { Kind: CellKind.Json } nested ? CellText.Describe(JsonElement.Parse(nested.Text)) : row[at.Name].Text;
        var item = new Item
        {
            Schema = schema,
            Name = isExport ? name : CellText.Tidy(name),
            Values = values,
            Tags = tags is [var only] ? CellReader.Tags(row[only]) : Names.TidyTags(tags.SelectMany(index => CellReader.Tags(row[index]))),
            Version = version ?? 1,
            CreatedAt = at.CreatedAt == Absent ? default : Bundle.Instant(row[at.CreatedAt].Text) ?? default,
            UpdatedAt = at.UpdatedAt == Absent ? default : Bundle.Instant(row[at.UpdatedAt].Text) ?? default,
        };
        return new Draft(row.Line, item, CoverageOf(row))
        {
            Place = place.Path != Absent && Speaks(row, place.Path) ? PlaceOf(row.Line, row[place.Path].Text) : null,
            Cells = place.Cells == Absent ? null : ListText.Split(row[place.Cells].Text.ToUpperInvariant()),
            Id = long.TryParse(row[at.Id].Text, out var id) ? id : null,
            Uuid = Guid.TryParse(row[at.Uuid].Text, out var uuid) && uuid != Guid.Empty ? uuid : null,
            Version = version,
        };
    }

    private bool Speaks(Row row, int column) => !(isSparse && row[column].IsAbsent);

    /// <summary>In a list of counts or prices, a name is left empty because the key tells the item, and not to erase it.</summary>
    private Coverage CoverageOf(Row row) => !(isSparse || row[at.Name].IsBlank) ? coverage : new Coverage(
        coverage.Name && !row[at.Name].IsBlank,
        tags.Any(column => Speaks(row, column)),
        [.. fields.Where(column => Speaks(row, column.Index)).Select(column => column.Reader.Field)]);

    private string[] PlaceOf(long line, string path)
    {
        if (!isExport && CellText.IsPlaceholder(path.Trim()))
        {
            notes.Add(line, "Cells that say n/a or the like name no place");
            return [];
        }

        return isExport ? OwnColumns.SplitPlace(path) : PlaceMaker.Split(path);
    }
}
