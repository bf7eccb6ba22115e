using System.Globalization;
using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Text;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Fields;

/// <summary>What editors offer while someone types.</summary>
internal sealed class Suggestions(TroveLibrary library, Visit visit)
{
    private const int MostOptions = 250;
    private const int MostInUse = 30;
    private const int MostItems = 20;

    /// <summary>
    /// The field's options that contain the text, and then, if it takes any text, what the collection's items hold in it.
    /// </summary>
    public IEnumerable<Choice> Values(Field field, string text, FormScope? scope)
    {
        // A box that holds an option already is opened to choose another.
        var sought = !field.IsList && field.Options.Contains(text) ? "" : text.Trim();
        var folded = Folding.Fold(sought);
        var options = field.Options
            .Select(option => (Text: option, At: Folding.Fold(option).IndexOf(folded, StringComparison.Ordinal)))
            .Where(option => option.At >= 0)
            .OrderBy(option => option.At > 0)
            .Take(MostOptions)
            .Select(option => new Choice(option.Text));
        return scope is null || field is ChoiceField { AllowsCustom: false }
            ? options : options.Concat(InUse(field, sought, scope.GroupId));
    }

    /// <summary>The items that a link may lead to, as the text that the field reads.</summary>
    public IEnumerable<Choice> Items(LinkField field, string text) => OrNothing(() =>
    {
        var request = new SearchRequest { GroupId = field.TargetGroupId, SchemaId = field.TargetSchemaId, Text = text, Limit = MostItems };
        return library.Search.Find(visit.Actor, request).Items.Select(item => new Choice(
            field.Format(new LinkValue(item.Uuid, item.Name)),
            item.Title,
            Labels.Of(item.Schema.Name),
            item.Images is [var image, ..] ? Urls.Thumbnail(item.Uuid, image.Id) : null));
    });

    /// <summary>Half-typed text may be a query that cannot hold, and a link's collection may have gone.</summary>
    private static IEnumerable<Choice> OrNothing(Func<IEnumerable<Choice>> find)
    {
        try
        {
            return find();
        }
        catch (TroveException)
        {
            return [];
        }
    }

    private IEnumerable<Choice> InUse(Field field, string text, long groupId) => OrNothing(() =>
    {
        var subject = field == ItemParts.Tags ? Subject.Tag : Subject.Field(field.Name);
        var unfinished = $"{subject}:\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}";
        return library.Search.Suggest(visit.Actor, new SearchRequest { GroupId = groupId, Text = unfinished }, limit: MostInUse)
            .Where(suggestion => suggestion.Count > 0)
            .Select(suggestion => new Choice(suggestion.Label, Detail: suggestion.Count?.ToString("N0", CultureInfo.CurrentCulture)));
    });
}
