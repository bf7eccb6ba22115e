using Trove.Core.Units;

namespace Trove.Tests.Core.Units;

public sealed class SmdCodeTests
{
    [Theory]
    [InlineData("104", "100 kΩ", "100 nF")]
    [InlineData("472", "4.7 kΩ", "4.7 nF")]
    [InlineData("100", "10 Ω", "10 pF")]
    [InlineData(" 106 ", "10 MΩ", "10 µF")]
    [InlineData("1002", "10 kΩ", "10 nF")]
    [InlineData("479", "4.7 Ω", "4.7 pF")]
    [InlineData("4r7", "4.7 Ω", "4.7 pF")]
    [InlineData("R010", "0.01 Ω", "0.01 pF")]
    [InlineData("47R", "47 Ω", "47 pF")]
    [InlineData("000", "0 Ω", "0 pF")]
    [InlineData("01C", "10 kΩ", null)]
    [InlineData("68X", "49.9 Ω", null)]
    [InlineData("96A", "976 Ω", null)]
    [InlineData("104K", null, "100 nF")]
    [InlineData("97A", null, null)]
    [InlineData("4k7", null, null)]
    [InlineData("12345", null, null)]
    [InlineData("R", null, null)]
    [InlineData("", null, null)]
    public void A_code_reads_as_a_resistance_or_a_capacitance(string code, string? resistance, string? capacitance)
    {
        string Read(string category) => SmdCode.Read(code, UnitCatalog.Category(category))?.ToString();
        Assert.Equal((resistance, capacitance, null), (Read("resistance"), Read("capacitance"), Read("mass")));
    }
}
