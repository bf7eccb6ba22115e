using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

/// <summary>Gives each test an empty library, and short ways to search it.</summary>
public abstract class SearchTest : IDisposable
{
    private readonly TestLibrary test = new();

    protected TroveLibrary Library => test.Library;

    protected string DataFolder => test.Folder;

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        test.Dispose();
    }

    protected SearchResult Find(string text, string sort = null) =>
        Library.Search.Find(Actor.Local, new SearchRequest { Text = text, Sort = sort, WithFacets = true });

    /// <summary>The names of the matches with commas between them, by name unless another order is asked for.</summary>
    protected string Names(string text, string sort = "name") => string.Join(", ", Find(text, sort).Items.Select(item => item.Name));

    protected Facet FacetOf(string field, string text = "") => Find(text).Facets.Single(facet => facet.Field.Name == field);

    protected string Refused(string text, string sort = null)
    {
        var refused = Assert.Throws<TroveException>(() => Find(text, sort));
        Assert.Equal(Refusal.Unreadable, refused.Refusal);
        return refused.Message;
    }

    protected static string Counts(IEnumerable<FacetOption> options) =>
        string.Join(", ", options.Select(option => $"{(option.IsTicked ? "✓" : "")}{option.Value} {option.Count}"));

    /// <summary>Adds items in one change. Each is a name, or a name followed by its values as JSON.</summary>
    protected Task Add(Schema schema, params IEnumerable<string> items) => Library.Changes.RunAsync(
        Actor.Local,
        change =>
        {
            foreach (var parts in items.Select(item => item.Split(" {", 2)))
            {
                var values = parts is [_, var data] ? LibraryShortcuts.Inputs("{" + data) : [];
                change.Items.Add(
                    ItemEditor.Create(schema, new ItemEdit { Name = parts[0], Values = values }), Trove.Core.Changes.OnMisfit.Refuse);
            }

            change.Describe("items.created", "Added some items", schema.GroupId);
            return true;
        },
        CancellationToken.None);
}
