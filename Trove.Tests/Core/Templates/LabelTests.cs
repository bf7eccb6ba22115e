using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Templates;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Templates;

public sealed class LabelTests : LibraryTest
{
    private static readonly Uri Home = new("https://example.org/trove/");

    [Fact]
    public async Task Labels_follow_the_search_and_the_template_and_their_codes_find_their_items()
    {
        var schema = await Library.AddSchema("'size':{'type':'string'},'note':{'type':'string'}");
        var bolt = await Library.AddItem(schema, "Bolt", "{'size':'M3'}");
        var nut = await Library.AddItem(schema, "Nut", "{'size':'M3'}");
        await Library.AddItem(schema, "Washer", "{'size':'M4'}");
        Assert.Equal(["Bolt"], Library.Labels.For(Me, bolt.Uuid, Home).Lines);

        await Library.SetTemplate(schema, "{{ name }}\n{{ note }}\n Size {{ size }}", SchemaTemplates.LabelKey);
        var request = new SearchRequest { Text = "size:M3", Sort = "-name" };
        var batch = Library.Labels.ForMatches(Me, request with { Offset = 1 }, Home);
        Assert.Equal(["Bolt", "Size M3"], batch.Labels.Single().Lines);
        Assert.Equal((2, $"https://example.org/trove/i/{bolt.Uuid}"), (batch.Total, batch.Labels[0].Address.AbsoluteUri));
        Assert.Equal(nut.Uuid, Library.Labels.ForMatches(Me, request, Home, new HashSet<long> { nut.Id }).Labels.Single().Uuid);

        string[] codes = [$"{Home}i/{bolt.Uuid}", $"{bolt.Uuid}".ToUpperInvariant(), $"http://old:5080/groups/9/items/{bolt.Uuid}?x=1"];
        Assert.All(codes, code => Assert.Equal("Bolt", Library.Found(code)));
        Assert.Equal(0, Library.Search.Find(Actor.Visitor, new SearchRequest { Text = codes[0] }).Total);
        Assert.Equal("", Library.Found($"{Guid.NewGuid()}"));
    }

    [Fact]
    public async Task A_label_says_where_its_item_belongs_but_not_to_a_visitor_if_that_is_private()
    {
        var (rooms, parts) = (await Library.AddSchema("", "Rooms"), await Library.AddSchema(
            "'sku':{'type':'string','unique':true},'resistance':{'type':'unit','default_unit':'Ω'},'place':{'type':'string'}"));
        var drawer = await Library.Put(await Library.AddItem(rooms, "Drawer"), await Library.AddItem(rooms, "Bench"));
        var part = await Library.Put(await Library.AddItem(parts, "TF1KL", "{'sku':'R-7','resistance':'1K','place':'Uji'}"), drawer, "B2");
        await Library.Publish(parts.GroupId);

        Assert.Equal(["TF1KL", "R-7", "1K", "Drawer, B2"], Library.Labels.For(Me, part.Uuid, Home).Lines);
        await Library.SetTemplate(parts, "{{ place }}\n{{ place.last }} {{ cells }}\n{{ ['place'] }}", SchemaTemplates.LabelKey);
        Assert.Equal(["Bench › Drawer", "Drawer B2", "Uji"], Library.Labels.For(Me, part.Uuid, Home).Lines);
        Assert.Equal(["Uji"], Library.Labels.For(Actor.Visitor, part.Uuid, Home).Lines);
    }

    [Theory]
    [InlineData("a4-21", 7.21, 15.15)]
    [InlineData("a4-65", 4.67, 10.7)]
    [InlineData("letter-30", 4.7625, 12.7)]
    [InlineData("roll-62x29", 0, 0)]
    public void The_first_label_is_at_the_margins_of_its_sheet(string id, double left, double top) =>
        Assert.Equal(new Millimetres((decimal)left, (decimal)top), LabelSheet.Find(id).CornerOf(0));

    [Fact]
    public void Every_label_is_on_its_page() => Assert.All(LabelSheet.All, sheet =>
    {
        var last = sheet.CornerOf(sheet.PerPage - 1);
        Assert.True(last.Width + sheet.Label.Width <= sheet.Page.Width && last.Height + sheet.Label.Height <= sheet.Page.Height);
    });
}
