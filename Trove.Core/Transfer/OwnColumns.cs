using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer;

/// <summary>The columns that a table from Trove has beside its fields, as both export and import know them.</summary>
internal static class OwnColumns
{
    public const string Uuid = "_uuid";

    /// <summary>Heads a column that carries on the tags of items that have more than a spreadsheet's cell holds.</summary>
    public const string MoreTags = "_more tags";

    /// <summary>Followed by a field's name, heads a column that carries on that field's longest texts.</summary>
    public const string MoreOf = "_more: ";

    public static IReadOnlyList<(string Header, ColumnRole Role)> Lead { get; } =
        [("id", ColumnRole.Id), ("name", ColumnRole.Name), ("tags", ColumnRole.Tags)];

    /// <summary>Before the <see cref="Tail"/>, where any of the items is in a place.</summary>
    public static IReadOnlyList<(string Header, ColumnRole Role)> Placement { get; } =
        [("_place", ColumnRole.Place), ("_cells", ColumnRole.Cells)];

    public static IReadOnlyList<(string Header, ColumnRole Role)> Tail { get; } =
    [
        ("_schema", ColumnRole.Schema),
        (Uuid, ColumnRole.Uuid),
        ("_version", ColumnRole.Version),
        ("_created_at", ColumnRole.CreatedAt),
        ("_updated_at", ColumnRole.UpdatedAt),
    ];

    /// <summary>Whether headers show that Trove wrote their table, whichever other columns were deleted or moved since.</summary>
    public static bool SignsTable(IReadOnlyCollection<string> headers) => headers.Contains(Uuid, StringComparer.OrdinalIgnoreCase)
        && Tail.Count(own => headers.Contains(own.Header, StringComparer.OrdinalIgnoreCase)) > 1;

    /// <summary>The path to a container, as far out as the actor may see.</summary>
    public static string PlaceOf(Session db, Actor actor, Guid? container) =>
        string.Join(" > ", db.Places.PathTo(actor, container).Select(step => step.Name));

    public static string[] SplitPlace(string path) =>
        path.Split([" > ", "->"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What <c>_schema</c> calls each schema, by its id: its name, with a number if an older one has that too.</summary>
    public static Dictionary<long, string> SchemaLabels(IEnumerable<Schema> schemas)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return schemas.OrderBy(schema => schema.Id).ToDictionary(schema => schema.Id, schema => Importing.Naming.Claim(schema.Name, taken));
    }
}
