using Trove.Core.Fields;
using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>An order of items: by a subject, or by relevance where that is null.</summary>
internal sealed record Ordering(Subject? Subject, bool Descending)
{
    public const string Relevance = "relevance";

    public static Ordering Newest { get; } = new(Subject.Created, Descending: true);

    /// <summary>The order that was asked for, or else the one that suits the query and the schemas.</summary>
    public static Parsed<Ordering> Choose(string? sort, SearchScope scope, bool hasWords)
    {
        if (!string.IsNullOrWhiteSpace(sort))
        {
            return Read(sort, scope.Fields).Then<Ordering>(asked => asked.Subject is null && !hasWords ? Newest : asked);
        }

        var defaults = scope.Schemas.Where(scope.IsChosen).Select(schema => Read(schema.Definition.DefaultSort ?? "", scope.Fields).Value);
        var shared = defaults.Distinct().ToList() is [{ Subject: not null } only] ? only : Newest;
        return hasWords ? new Ordering(null, Descending: true) : shared;
    }

    public static Parsed<Ordering> Read(string sort, QueryFields fields)
    {
        sort = sort.Trim();
        var descending = sort.StartsWith('-') && fields.FindField(sort) is null;
        var name = descending ? sort[1..] : sort;
        if (name == Relevance)
        {
            return new Ordering(null, Descending: true);
        }

        // Quotes tell a field named "name" from the item's own, and so does a capital.
        var subject = name is ['"', .. var quoted, '"'] ? fields.FindField(quoted.Replace("\"\"", "\"", StringComparison.Ordinal)) : null;
        subject ??= QueryFields.BuiltIn(name) is var builtIn && builtIn?.Name == name ? builtIn : fields.FindField(name) ?? builtIn;
        return subject is { Member: null } && fields.KindOf(subject) != IndexKind.Presence
            ? new Ordering(subject, descending)
            : new Problem(
                $"Items cannot be sorted by {Problem.Quote(name)}. Use name, created_at, updated_at, relevance or a field with values.");
    }

    public override string ToString()
    {
        var isPlain = Subject is { IsField: true, Name: not (Relevance or ['-' or '"', ..]) } && QueryFields.BuiltIn(Subject.Name) is null;
        var name = Subject switch
        {
            null => Relevance,
            _ when isPlain || !Subject.IsField => Subject.Name,
            _ => $"\"{Subject.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };
        return Descending && Subject is not null ? $"-{name}" : name;
    }
}
