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

    /// <summary>The columns that the address names, or else the first fields whose values are short, and the tags.</summary>
    public static List<TableColumn> Shown(BrowseState state, SearchResult result)
    {
        var all = All(result.Fields);
        return state.Columns.Count > 0
            ? all.FindAll(column => state.Columns.Contains(column.Key))
            :
            [
                .. all.Where(column => column.Field is not (null or TextareaField or LinesField)).Take(UsualCount),
                .. all.Where(column => column.Subject == Subject.Tag && result.Tags.Count > 0),
            ];
    }
}
