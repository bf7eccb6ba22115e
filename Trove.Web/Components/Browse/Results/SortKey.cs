using Trove.Core.Fields;

namespace Trove.Web.Components.Browse.Results;

/// <summary>A sort as a request writes it: a key, with <c>-</c> before it for descending.</summary>
internal sealed record SortKey(string Key, bool Descending)
{
    public const string Relevance = "relevance";

    public static SortKey Read(string sort) => sort.StartsWith('-') ? new(sort[1..], true) : new(sort, false);

    /// <summary>The field's name, in quotes where it could be taken for something else.</summary>
    public static string KeyOf(Field field) =>
        field.Name is Relevance or ['-' or '"', ..]
        || field.Name.ToLowerInvariant() is "name" or "tag" or "tags" or "created_at" or "updated_at"
            ? $"\"{field.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : field.Name;

    public SortKey Reversed => this with { Descending = !Descending };

    /// <summary>The newest and the best rated are what people look for first.</summary>
    public static SortKey FirstFor(Field field) =>
        new(KeyOf(field), field.IndexKind is IndexKind.Moment or IndexKind.Flag || CardFields.IsRating(field));

    public bool IsBy(Field field) => Key == KeyOf(field);

    public override string ToString() => Descending ? "-" + Key : Key;
}
