"""Block revetments: the flow through the joints and the filter below them."""

from dijkregels.models.interface import Model, Slot

MODELS = (
    Model(
        name="leakage",
        summary="Leakage length of a block revetment on one or two granular filters, as in Steentoets 17.1.2.1.",
        arguments={
            "thickness": Slot("m", "Block thickness"),
            "width": Slot("m", "Block width, the pitch of the longitudinal joints"),
            "length": Slot("m", "Block length, the pitch of the butt joints"),
            "butt_joint": Slot("m", "Width of the butt joints", default=0.0),
            "long_joint": Slot("m", "Width of the longitudinal joints", default=0.0),
            "open_area": Slot("-", "Open fraction of a column revetment, instead of the joint widths", default=0.0),
            "infill_grain": Slot("m", "Grain size D15 of the infill; 0 for open joints", default=0.0),
            "filter_thickness": Slot("m", "Thickness of the filter"),
            "filter_grain": Slot("m", "Grain size D15 of the filter"),
            "filter_porosity": Slot("-", "Porosity of the filter"),
            "second_thickness": Slot("m", "Thickness of a second filter; 0 for none", default=0.0),
            "second_grain": Slot("m", "Grain size D15 of the second filter", default=0.0),
            "second_porosity": Slot("-", "Porosity of the second filter", default=0.0),
        },
        outputs={
            "length": Slot("m", "Leakage length"),
            "k_top": Slot("m/s", "Permeability of the top layer"),
            "k_filter": Slot("m/s", "Permeability of the first filter"),
        },
        function="dijkregels.models.blocks.leakage:leakage",
    ),
)
