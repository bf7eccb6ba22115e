using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search.Folders;

/// <summary>One node of a view's definition.</summary>
/// <param name="Name">The view's name, or its key among its parent's children.</param>
/// <param name="Conditions">Its own query and filter, or why they cannot be read.</param>
/// <param name="Sort">Its own sort.</param>
/// <param name="GroupBy">The names of the fields whose values become folders, outermost first.</param>
/// <param name="Children">The folders that it names.</param>
internal sealed record FolderPlan(
    string Name, Parsed<Query> Conditions, string? Sort, IReadOnlyList<string> GroupBy, IReadOnlyList<FolderPlan> Children)
{
    public const int MaxGroupings = 5;

    /// <summary>Reads whatever is stored: what is wrong with a node becomes that node's problem.</summary>
    public static FolderPlan Read(string name, JsonElement node, QueryFields fields, int depth = 0)
    {
        var (query, children) = (JsonInput.Get(node, "query"), JsonInput.Get(node, "children"));
        var groupBy = FilterReader.Members(JsonInput.Get(node, "group_by"));
        var problem = node.ValueKind switch
        {
            not JsonValueKind.Object => "A view, like each folder in it, is an object with query, filter, sort, group_by or children.",
            _ when depth > Query.MaxDepth => $"Folders are at most {Query.MaxDepth} deep.",
            _ when !JsonInput.IsScalar(query) => "A folder's query is a text.",
            _ when !JsonInput.IsEmpty(children) && children.ValueKind != JsonValueKind.Object => "Children are an object, by name.",
            _ when groupBy.Length > MaxGroupings || !groupBy.All(JsonInput.IsScalar) => $"group_by lists up to {MaxGroupings} field names.",
            _ => null,
        };
        if (problem is not null)
        {
            return new FolderPlan(name, new Problem(problem), null, [], []);
        }

        JsonProperty[] named = children.ValueKind == JsonValueKind.Object ? [.. children.EnumerateObject()] : [];
        return new FolderPlan(
            name,
            QueryParser.Parse(JsonInput.Text(query), fields)
                .Then(typed => FilterReader.Read(JsonInput.Get(node, "filter"), fields).Then<Query>(filter => Query.All(typed, filter))),
            JsonInput.Text(JsonInput.Get(node, "sort")) is { Length: > 0 } sort ? sort : null,
            [.. groupBy.Select(JsonInput.Text)],
            [.. named.GroupBy(child => child.Name, (childName, same) => Read(childName, same.Last().Value, fields, depth + 1))]);
    }

    /// <summary>The first thing that is wrong with a definition whatever fields there are, or null.</summary>
    public static string? Refuse(JsonElement definition) => Read("", definition, new QueryFields([])).FirstProblem();

    private string? FirstProblem() => Conditions.Problem ?? (
        from child in Children
        let problem = child.FirstProblem()
        where problem is not null
        select $"In {Problem.Quote(child.Name)}: {problem}").FirstOrDefault();
}
