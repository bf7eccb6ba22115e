using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

/// <summary>A checked edit of a schema.</summary>
internal sealed record SchemaPlan(Schema Before, Schema After)
{
    private const int DetailsInASummary = 3;

    /// <summary>For the log: "Changed the schema 'Tea': added 'Origin', made 'Tins' a whole number".</summary>
    public string Summary
    {
        get
        {
            var details = Details().ToList();
            var more = details.Count > DetailsInASummary ? $" and {details.Count - DetailsInASummary} more" : "";
            return $"Changed the schema {Problem.Quote(After.Name)}{(details.Count > 0 ? ": " : "")}"
                + $"{string.Join(", ", details.Take(DetailsInASummary))}{more}";
        }
    }

    public static SchemaPlan Of(Schema before, SchemaEdit edit)
    {
        if (edit.Version is { } seen && seen != before.Version)
        {
            throw new TroveException(
                Refusal.Conflict,
                $"The schema {Problem.Quote(before.Name)} has changed: it is at version {before.Version}, not {seen}. "
                + "Fetch it again and repeat your edit.");
        }

        var definition = edit.Definition is { } json
            ? SchemaDefinition.Read(json, edit.IsExact ? null : before.Definition)
            : before.Definition;
        var history = edit.RenamedOptions
            .GroupBy(rename => definition.Named(rename.Field)?.Id
                ?? throw TroveException.About("renamed_options", $"The schema has no field {Problem.Quote(rename.Field)}."))
            .Aggregate(before.OptionHistory, (known, field) => known.With(
                before.Version + 1,
                before.Definition.ById(field.Key),
                field.DistinctBy(rename => rename.From).ToDictionary(
                    rename => rename.From, rename => Names.Require(rename.To, "renamed option", "renamed_options"))));
        var name = Names.Require(edit.Name ?? before.Name, "schema");
        return new SchemaPlan(before, before with { Name = name, Definition = definition, OptionHistory = history });
    }

    private IEnumerable<string> Details()
    {
        foreach (var old in Before.Fields.Where(old => After.Definition.ById(old.Id) is null))
        {
            yield return $"removed {Problem.Quote(old.Name)}";
        }

        foreach (var field in After.Fields)
        {
            var (old, name) = (Before.Definition.ById(field.Id), Problem.Quote(field.Name));
            if (old is null)
            {
                yield return $"added {name}";
            }
            else if (old.Type != field.Type)
            {
                yield return $"changed {name} from {old.Type.Label.ToLowerInvariant()} to {field.Type.Label.ToLowerInvariant()}";
            }
            else if (old.Name != field.Name)
            {
                yield return $"renamed {Problem.Quote(old.Name)} to {name}";
            }
        }
    }
}
