using Trove.Core.Fields;
using Trove.Core.Search;

namespace Trove.Web.Components.Browse.Results;

/// <summary>A column of the table beside the name: a field, or something that every item has.</summary>
internal sealed record TableColumn(Subject Subject, Field? Field)
{
    private const int UsualCount = 12;

    /// <summary>Its name in an address, which is also its sort key.</summary>
    public string Key => Field is null ? Subject.Name : SortKey.KeyOf(Field);

    public bool IsNumber => Field?.IndexKind is IndexKind.Number or IndexKind.Span;

    public SortKey? FirstSort => this switch
    {
        { Field.IndexKind: IndexKind.Presence } => null,
        { Field: { } own } => SortKey.FirstFor(own),
        _ => Subject == Subject.Tag ? null : new SortKey(Key, Descending: true),
    };

    public string Label => Subject == Subject.Tag ? "Tags" : Subject.Label;

    public static List<TableColumn> All(IReadOnlyList<Field> fields) =>
    [
        .. fields.Where(field => field is not ImageField).Select(field => new TableColumn(Subject.Field(field.Name), field)),
        new(Subject.Tag, null),
        new(Subject.Created, null),
        new(Subject.Updated, null),
    ];

    /// <summary>The columns that the address names, or else the matches' first fields whose values are short, and the tags.</summary>
    public static List<TableColumn> Shown(BrowseState state, SearchResult result)
    {
        var all = All(result.Fields);
        var inUse = result.Schemas.Where(each => each.Count > 0).SelectMany(each => each.Schema.Fields).Select(field => field.Name);
        var usual = all.Where(column => column.Field is not (null or TextareaField or LinesField))
            .IntersectBy(inUse, column => column.Subject.Name, StringComparer.OrdinalIgnoreCase);
        return state.Columns.Count > 0
            ? all.FindAll(column => state.Columns.Contains(column.Key))
            : [.. usual.Take(UsualCount), .. all.Where(column => column.Subject == Subject.Tag && result.Tags.Count > 0)];
    }
}
